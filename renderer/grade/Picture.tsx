import { ImageOff } from "lucide-react";
import { type ReactNode, useEffect, useLayoutEffect, useMemo, useRef, useState } from "react";
import type { ScanPicture } from "../../main/api/grade/requests";
import { paint, pictureAtHand, pictureOf, type Shot } from "./pictures";
import { type Answered, useAnswer } from "./use-answer";

interface Props {
  shot: Shot;
  label: string;
  /** The most screen pixels for a millimetre of a straightened picture. */
  zoom?: number;
  /** Quarter turns clockwise. */
  turns?: number;
  /** Lies over the picture. */
  children?: ReactNode;
}

/** Empty while it loads: the last picture would belong to another answer. */
export function usePicture(shot: Shot): Answered<ScanPicture> {
  const named = JSON.stringify(shot);
  const { value, problems } = useAnswer(useMemo(() => pictureOf(JSON.parse(named) as Shot), [named]));
  return { value: value ?? pictureAtHand(shot), problems };
}

export const PictureProblem = ({ problems }: Pick<Answered<ScanPicture>, "problems">): ReactNode =>
  problems && (
    <p className="picture-problem" role="status">
      <ImageOff /> {problems[0]?.message} {problems[0]?.hint}
    </p>
  );

/** A scan or a part of one. */
export function Picture({ shot, label, zoom = 5, turns, children }: Props): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { value, problems } = usePicture(shot);
  useLayoutEffect(() => (value && canvas.current ? paint(canvas.current, value, turns) : undefined), [value, turns]);

  const { box } = shot;
  return (
    <div className="picture" style={box && { width: box[2] * zoom, aspectRatio: `${box[2]} / ${box[3]}` }}>
      {value && <canvas ref={canvas} role="img" aria-label={label} />}
      {value && children}
      <PictureProblem problems={problems} />
    </div>
  );
}

/** Loads when it is scrolled to, since each one costs the decoding of a whole scan. */
export function Thumbnail({ page }: { page: string }): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const [isSeen, setSeen] = useState(false);
  useEffect(() => {
    const observer = new IntersectionObserver(
      (entries) => entries.some((entry) => entry.isIntersecting) && setSeen(true),
    );
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, []);
  return (
    <div ref={frame} className="thumbnail" aria-hidden>
      {isSeen && <Picture shot={{ page, side: 160 }} label="" />}
    </div>
  );
}
