import { deflateSync } from "node:zlib";
import { type Frame, MULTIPLY, type Placed } from "../layout/frame";
import { num } from "../layout/shapes";
import type { Picture } from "../pictures";
import type { Face } from "../text/face";
import { drawingForm } from "./drawing";
import { embedFace } from "./fonts";
import { type Document, newDocument, type Reference } from "./pdfkit";
import { pictureForm } from "./pictures";
import { referenceTo } from "./stored";

/** Shorter drawings cost less to repeat than to refer to. Viewers load a stored drawing's fonts anew at each use. */
const WORTH_SHARING = { outlines: 160, text: 900 };
/** A drawing is stored when it comes up for this time, so that rare ones do not swell the file. */
const SHARE_AT = 3;

/** Most streams are short, and setting up zlib's largest tables would take longer than compressing them. */
const deflated = (ops: string): Buffer =>
  deflateSync(Buffer.from(ops, "latin1"), { level: 3, memLevel: 5, chunkSize: 4096 });

/** Writes frames as the pages of a PDF. A frame that recurs is stored once and referred to. */
export class PdfWriter {
  pages = 0;
  private readonly document: Document;
  private readonly resources: Reference;
  private readonly faces = new Set<Face>();
  private readonly fonts: Record<string, Reference> = {};
  private readonly forms: Record<string, Reference> = {};
  private formCount = 0;
  /** How often a shared frame or a picture was drawn, or the operators that draw it again. */
  private readonly drawn = new WeakMap<Frame | Picture, number | string>();

  constructor(title: string, language?: string) {
    this.document = newDocument({ Title: title, Creator: "Quizpress" }, language);
    this.resources = this.document.ref({ Font: this.fonts, XObject: this.forms });
  }

  addPage(page: Frame): void {
    this.document.addPage({ size: [page.width, page.height], margin: 0 });
    const content = this.document.ref({ Filter: "FlateDecode" });
    content.end(deflated(this.draw(page)));
    const { dictionary, content: flip } = this.document.page;
    // pdfkit's own stream holds only the turn to coordinates that run downwards, which is not worth compressing.
    flip.compress = false;
    delete flip.data.Filter;
    Object.assign(dictionary.data, { Resources: this.resources, Contents: [flip, content] });
    this.pages++;
  }

  /** The bytes written since the last call. */
  take(): Buffer {
    const chunks: Buffer[] = [];
    for (let chunk = this.document.read(); chunk !== null; chunk = this.document.read()) chunks.push(chunk as Buffer);
    return Buffer.concat(chunks);
  }

  /** Ends the file, and gives the rest of its bytes. */
  finish(): Buffer {
    for (const face of this.faces) embedFace(this.document, face, this.fonts[face.name] as Reference);
    this.resources.end();
    this.document.end();
    return this.take();
  }

  private draw(frame: Frame): string {
    const before = frame.shared ? (this.drawn.get(frame) ?? 0) : 0;
    if (typeof before === "string") return before;
    for (const face of frame.faces ?? []) {
      this.faces.add(face);
      this.fonts[face.name] ??= this.document.ref();
    }
    let ops = frame.picture ? this.drawPicture(frame.picture, frame.width) : (frame.ops ?? "");
    for (const child of frame.children ?? []) ops += this.place(child);
    if (!frame.shared) return ops;
    const isDue = before + 1 >= SHARE_AT;
    if (isDue && ops.length > WORTH_SHARING[ops.includes("BT") ? "text" : "outlines"]) ops = this.name(this.store(ops));
    this.drawn.set(frame, isDue ? ops : before + 1);
    return ops;
  }

  private place(placed: Placed, left = 0, top = 0): string {
    const { frame, scale = 1, state = "" } = placed;
    const x = left + placed.x;
    const y = top + placed.y;
    if (scale === 1 && !state && !frame.shared && !frame.ops && frame.children) {
      // A mere grouping needs no coordinates of its own.
      let ops = "";
      for (const child of frame.children) ops += this.place(child, x, y);
      return ops;
    }
    if (state === MULTIPLY) Object.assign(this.resources.data, { ExtGState: { Multiply: { BM: "Multiply" } } });
    const size = scale === 1 ? "1" : scale.toFixed(5);
    const move = x === 0 && y === 0 && scale === 1 ? "" : `${size} 0 0 ${size} ${num(x)} ${num(y)} cm `;
    // Every drawing sets its own colour and line width, so only a change of coordinates needs undoing.
    return move || state ? `q ${move}${state}${this.draw(frame)}Q\n` : this.draw(frame);
  }

  private drawPicture(picture: Picture, width: number): string {
    const scale = (width / picture.width).toFixed(5);
    return `q 0 g 0 G 1 w ${scale} 0 0 ${scale} 0 0 cm ${this.storedPicture(picture)}Q\n`;
  }

  private storedPicture(picture: Picture): string {
    let ops = this.drawn.get(picture);
    if (typeof ops === "string") return ops;
    if (picture.type === "pinned")
      ops = this.storedPicture(picture.base) + this.name(referenceTo(this.document, drawingForm(picture.pins)));
    else ops = this.name(pictureForm(this.document, picture));
    this.drawn.set(picture, ops);
    return ops;
  }

  private store(ops: string): Reference {
    const Resources: Record<"Font" | "XObject", Record<string, Reference | undefined>> = { Font: {}, XObject: {} };
    for (const used of ops.match(/\/[FX]\d+/g) ?? []) {
      const name = used.slice(1);
      if (name[0] === "F") Resources.Font[name] = this.fonts[name];
      else Resources.XObject[name] = this.forms[name];
    }
    const form = this.document.ref({
      Subtype: "Form",
      BBox: [-9999, -9999, 9999, 9999],
      Resources,
      Filter: "FlateDecode",
    });
    form.end(deflated(ops));
    return form;
  }

  /** Forms are named in the order printed, which says nothing about the key. */
  private name(form: Reference): string {
    const name = `X${++this.formCount}`;
    this.forms[name] = form;
    return `/${name} Do\n`;
  }
}
