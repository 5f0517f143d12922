import type { CameraFamily, CameraModule } from "../family";

const models = [
  { vendorId: 0x0bda, productId: 0x5830, label: "InfiRay P2 Pro or Topdon TC001" },
  { vendorId: 0x0bda, productId: 0x5840, label: "Habotest HT820" },
  { vendorId: 0x3474, productId: 0x4281, label: "Thermal Master P2" },
];

export const infirayUsb: CameraFamily = {
  id: "infiray-usb",
  label: "InfiRay USB",
  simulated: { "p2-pro": "InfiRay P2 Pro" },
  layouts: { "infiray-usb": "size=256x384|256x386[,show=picture]" },
  setups: [
    {
      label: "InfiRay USB camera that is not listed",
      help: "For a relative of the P2 Pro with another USB id, such as the Topdon TS001.",
      fields: [
        { key: "video", label: "Video device", node: "video" },
        {
          key: "usb",
          label: "USB device",
          optional: true,
          help: "Needed for settings. lsusb gives the two numbers of /dev/bus/usb/001/004.",
        },
      ],
    },
  ],
  recognise: ({ vendorId, productId, videoPath, usbPath }) => {
    const model = models.find((each) => each.vendorId === vendorId && each.productId === productId);
    if (!model) return undefined;
    return {
      label: model.label,
      options: { ...(videoPath && { video: videoPath }), ...(usbPath && { usb: usbPath }) },
    };
  },
  async load(): Promise<CameraModule> {
    const [{ connect }, { simulate }, { decoder }] = await Promise.all([
      import("./driver"),
      import("./simulator"),
      import("./video"),
    ]);
    return { connect, simulate, decoder };
  },
};
