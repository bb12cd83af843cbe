import { type NetworkInterfaceInfo, networkInterfaces } from "node:os";
import { create } from "qrcode";
import { indices } from "../../exam";
import type { Address } from "./wire";

export const LOOPBACK = "127.0.0.1";
/** Virtual machines, containers and tunnels, which a class cannot reach. */
const VIRTUAL = /^(docker|br-|bridge|veth|virbr|vmnet|vmware|vboxnet|virtualbox|u?tun|tap|wg|tailscale|zt)/i;

/** This computer's addresses on its networks, the likeliest first. */
export function networkHosts(
  interfaces: NodeJS.Dict<Pick<NetworkInterfaceInfo, "address" | "family" | "internal">[]> = networkInterfaces(),
): string[] {
  return Object.entries(interfaces)
    .flatMap(([name, all = []]) =>
      all
        .filter(({ family, internal }) => family === "IPv4" && !internal)
        .map(({ address }) => ({
          address,
          doubt: 2 * Number(VIRTUAL.test(name)) + Number(/^169\.254\./.test(address)),
        })),
    )
    .sort((a, b) => a.doubt - b.doubt)
    .map(({ address }) => address);
}

export function addressOf(host: string, port: number, path = ""): Address {
  const url = `http://${host}:${port}/${path}`;
  const { modules } = create(url);
  const { size } = modules;
  const rows = indices(size).map((y) => indices(size).map((x) => (modules.get(y, x) ? `M${x} ${y}h1v1h-1z` : "")));
  return { url, qr: { size, path: rows.flat().join("") } };
}
