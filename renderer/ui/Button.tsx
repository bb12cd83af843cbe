import "./button.css";
import type { LucideIcon } from "lucide-react";
import { memo, type ReactNode, useCallback, useLayoutEffect, useRef } from "react";
import {
  Button as AriaButton,
  type ButtonProps,
  type PressEvent,
  ToggleButton,
  Tooltip,
  TooltipTrigger,
} from "react-aria-components";

interface Props extends Omit<ButtonProps, "className" | "children"> {
  look?: "primary" | "plain" | "quiet";
  large?: boolean;
  icon?: LucideIcon;
  children: ReactNode;
}

/** One function that calls the latest handler. With it, a form's buttons are not all drawn again at each keystroke. */
function useSteady(onPress: ButtonProps["onPress"]): ButtonProps["onPress"] {
  const latest = useRef(onPress);
  useLayoutEffect(() => {
    latest.current = onPress;
  });
  return useCallback((event: PressEvent) => latest.current?.(event), []);
}

export function Button(props: Props): ReactNode {
  return <SteadyButton {...props} onPress={useSteady(props.onPress)} />;
}

const SteadyButton = memo(function SteadyButton({
  look = "plain",
  large,
  icon: Icon,
  children,
  ...rest
}: Props): ReactNode {
  return (
    <AriaButton className={`button ${look}${large ? " large" : ""}`} {...rest}>
      {Icon && <Icon />}
      {children}
    </AriaButton>
  );
});

interface IconProps extends Pick<ButtonProps, "onPress" | "isDisabled" | "preventFocusOnPress"> {
  icon: LucideIcon;
  label: string;
  /** Makes it a toggle. */
  isSelected?: boolean;
}

export function IconButton(props: IconProps): ReactNode {
  return <SteadyIconButton {...props} onPress={useSteady(props.onPress)} />;
}

const SteadyIconButton = memo(function SteadyIconButton({ icon: Icon, label, ...rest }: IconProps): ReactNode {
  const Control = rest.isSelected === undefined ? AriaButton : ToggleButton;
  return (
    <TooltipTrigger delay={500}>
      <Control className="button quiet icon" aria-label={label} {...rest}>
        <Icon />
      </Control>
      <Tooltip className="tooltip" placement="bottom" offset={6}>
        {label}
      </Tooltip>
    </TooltipTrigger>
  );
});
