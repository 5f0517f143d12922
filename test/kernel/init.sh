#!/tools/busybox sh
# The guest's first process. Its arguments are the groups of checks to run.
/tools/busybox --install -s /bin
# The real tools go before busybox's namesakes.
rm -f /bin/i2cget /bin/i2cset
export PATH=/tools:/bin HOME=/tmp
mount -t proc proc /proc
mount -t sysfs sysfs /sys
mount -t devtmpfs devtmpfs /dev
chmod 1777 /tmp
ip link set lo up
printf 'root:x:0:\ndialout:x:20:\nvideo:x:44:\n' > /etc/group
cd /tmp
node /graybody/checks/main.js "$@"
poweroff -f
