import { Flag } from "lucide-react";
import { memo, type ReactNode, useEffect, useRef, useState } from "react";
import type { Response, Spot } from "../../../main/api/grade/requests";
import { t } from "../../../main/exam";
import { Picture } from "../Picture";
import { shotOf } from "../pictures";

/** Screen pixels for a millimetre, and the picture's own. */
const SCALE = 4;
const SHARPNESS = 7;
/** What is only scrolled past is not decoded. */
const LINGER_MS = 60;

/** Millimetres across and down. A correction is written beside its boxes, and an answer may have missed its box. */
function marginOf({ read, isEmpty }: Response): [number, number] {
  if (read?.isSure) return [1.5, 3];
  return read ? [20, 7] : isEmpty ? [12, 7] : [6, 5];
}

/** It holds its picture only while it is near the screen. */
function Crop({ spot, response }: { spot: Spot; response: Response }): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const [isNear, setNear] = useState(false);
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const observer = new IntersectionObserver(
      (entries) => {
        clearTimeout(timer);
        timer = setTimeout(() => setNear(entries.at(-1)?.isIntersecting === true), LINGER_MS);
      },
      { root: frame.current?.closest(".answer-groups"), rootMargin: "300px" },
    );
    if (frame.current) observer.observe(frame.current);
    return () => {
      clearTimeout(timer);
      observer.disconnect();
    };
  }, []);
  const { page, box } = shotOf(spot, ...marginOf(response));
  const [, , width, height] = box;
  const side = Math.min(1300, Math.ceil(Math.max(width, height) * SHARPNESS));
  return (
    <div ref={frame} className="tile-crop" style={{ width: width * SCALE, aspectRatio: `${width} / ${height}` }}>
      {isNear && <Picture shot={{ page, box, side }} label={t`The written answer`} zoom={SCALE} />}
    </div>
  );
}

interface Props {
  id: string;
  number: number | string;
  response: Response;
  ownKey?: string;
  /** Such as "2 / 3". Absent while it is unmarked. */
  points?: string;
  isSelected: boolean;
  /** The one that Tab comes to. */
  isCurrent: boolean;
}

export const Tile = memo(function Tile({
  id,
  number,
  response,
  ownKey,
  points,
  isSelected,
  isCurrent,
}: Props): ReactNode {
  const { spots, typed, read, isFlagged } = response;
  return (
    <div className="tile" role="option" data-answer={id} aria-selected={isSelected} tabIndex={isCurrent ? 0 : -1}>
      {spots.map((spot, index) => (
        <Crop key={index} {...{ spot, response }} />
      ))}
      {spots.length === 0 && (
        <p className="typed-answer" dir="auto">
          {typed?.trim() ? (
            typed
          ) : (
            <span className="muted">{typed === undefined ? t`No box. Open it to see the paper.` : t`No answer`}</span>
          )}
        </p>
      )}
      {response.lackedPages && <p className="tile-line doubt">{t`Part of it was not scanned`}</p>}
      {(read || ownKey) && (
        <p className="tile-line">
          {read && <span>{t`Read: ${read.text}`}</span>}
          {ownKey && <span dir="auto">{t`Key: ${ownKey}`}</span>}
        </p>
      )}
      <p className="tile-line">
        <span>{t`Sheet ${number}`}</span>
        {isFlagged && <Flag role="img" aria-hidden={false} aria-label={t`Flagged`} />}
        {points ? <b>{points}</b> : <span>{t`Unmarked`}</span>}
      </p>
    </div>
  );
});
