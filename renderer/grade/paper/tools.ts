import { Check, Eraser, Highlighter, MessageSquareText, PenLine, X } from "lucide-react";
import { t } from "../../../main/exam";

export const TOOLS = [
  { tool: "tick", key: "t", icon: Check, label: t`Tick (T, or Shift+T to place one)` },
  { tool: "cross", key: "x", icon: X, label: t`Cross (X, or Shift+X to place one)` },
  { tool: "pen", key: "d", icon: PenLine, label: t`Pen (D)` },
  { tool: "highlight", key: "h", icon: Highlighter, label: t`Highlight (H)` },
  { tool: "note", key: "n", icon: MessageSquareText, label: t`Note (N, or Shift+N to place one)` },
  { tool: "eraser", key: "e", icon: Eraser, label: t`Eraser (E)` },
] as const;

export type Tool = (typeof TOOLS)[number]["tool"];
