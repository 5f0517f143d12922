#!/usr/bin/env node
import { runProgram } from "./cli/run-program";

// Not awaited: lazy chunks import this one, and would wait for it for ever.
void runProgram(process.argv);
