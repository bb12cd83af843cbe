import type { ReactNode } from "react";
import type { Address } from "../../main/api/classroom/requests";
import { t } from "../../main/exam";

const QUIET_ZONE = 3;

export function QrCode({ url, qr: { size, path } }: Address): ReactNode {
  const from = -QUIET_ZONE;
  const side = size + 2 * QUIET_ZONE;
  return (
    <svg className="qr-code" role="img" aria-label={t`QR code of ${url}`} viewBox={`${from} ${from} ${side} ${side}`}>
      <path d={path} shapeRendering="crispEdges" />
    </svg>
  );
}
