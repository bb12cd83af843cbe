import { ChevronDown, ChevronUp, File, RotateCw, ZoomIn, ZoomOut } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { t } from "../../../main/exam";
import { IconButton } from "../../ui/Button";
import { type Tool, TOOLS } from "./tools";
import { type Look, ZOOMS } from "./use-look";

/** The keyboard stays where the points are given. */
const Control = (props: ComponentProps<typeof IconButton>): ReactNode => <IconButton preventFocusOnPress {...props} />;

export function PaperBar({ look, tool, onTool }: { look: Look; tool?: Tool; onTool: (tool: Tool) => void }): ReactNode {
  const { at, pages, isWhole, turnPage, zoomBy } = look;
  return (
    <div className="paper-bar" role="group" aria-label={t`Tools for the scan`}>
      {TOOLS.map(({ tool: own, icon, label }) => (
        <Control key={own} icon={icon} label={label} isSelected={tool === own} onPress={() => onTool(own)} />
      ))}
      <span className="push muted" role="status">{t`Scan ${at + 1} of ${pages.length}`}</span>
      <Control icon={ChevronUp} label={t`Page before (Page Up)`} isDisabled={at === 0} onPress={() => turnPage(-1)} />
      <Control
        icon={ChevronDown}
        label={t`Page after (Page Down)`}
        isDisabled={at >= pages.length - 1}
        onPress={() => turnPage(1)}
      />
      <Control icon={File} label={t`Whole page (W)`} isSelected={isWhole} onPress={look.toggleWhole} />
      <Control icon={ZoomOut} label={t`Zoom out (Shift+Z)`} onPress={() => zoomBy(1 / ZOOMS.step)} />
      <Control icon={ZoomIn} label={t`Zoom in (Z)`} onPress={() => zoomBy(ZOOMS.step)} />
      <Control icon={RotateCw} label={t`Turn (R)`} onPress={look.turn} />
    </div>
  );
}
