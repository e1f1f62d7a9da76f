// Package widgets holds the widgets and dialogs that every problem's view is built from.
package widgets

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"allot/internal/render/draw"
)

// Theme is Fyne's theme made denser and matched to the maps and charts.
type Theme struct {
	// Choice is "Light", "Dark", or anything else to follow the system.
	Choice string
}

func (t Theme) variant(system fyne.ThemeVariant) fyne.ThemeVariant {
	switch t.Choice {
	case "Light":
		return theme.VariantLight
	case "Dark":
		return theme.VariantDark
	}
	return system
}

// Color implements fyne.Theme.
func (t Theme) Color(name fyne.ThemeColorName, system fyne.ThemeVariant) color.Color {
	variant := t.variant(system)
	colours := draw.Light
	if variant == theme.VariantDark {
		colours = draw.Dark
	}
	switch name {
	case theme.ColorNameBackground:
		return colours.Paper
	case theme.ColorNameForeground:
		return withLegibleShortcuts(colours.Ink)
	case theme.ColorNamePlaceHolder:
		return colours.Muted
	case theme.ColorNameDisabled:
		return draw.Mix(colours.Muted, colours.Paper, 0.2)
	case theme.ColorNameInputBorder:
		return draw.Mix(colours.Muted, colours.Paper, 0.4)
	case theme.ColorNameSeparator:
		return colours.Grid
	case theme.ColorNameButton:
		return draw.Mix(colours.Paper, colours.Grid, 0.8)
	case theme.ColorNamePrimary, theme.ColorNameHyperlink:
		return colours.Accent
	case theme.ColorNameForegroundOnPrimary:
		return colours.Paper
	case theme.ColorNameSelection, theme.ColorNameFocus:
		return draw.Faded(colours.Accent, 0.25)
	case theme.ColorNameError:
		return colours.Alert
	}
	return theme.DefaultTheme().Color(name, variant)
}

// withLegibleShortcuts makes ink a shade less than opaque. Fyne gives a menu's shortcuts the low byte of 95 % of the
// ink's alpha, which for opaque ink leaves them too faint to read.
func withLegibleShortcuts(ink color.Color) color.Color {
	const alpha = 0xff87 // 95 % is 0xf2c0
	r, g, b, _ := ink.RGBA()
	return color.RGBA64{R: uint16(min(r, alpha)), G: uint16(min(g, alpha)), B: uint16(min(b, alpha)), A: alpha}
}

// Font implements fyne.Theme.
func (Theme) Font(style fyne.TextStyle) fyne.Resource { return theme.DefaultTheme().Font(style) }

// Icon implements fyne.Theme.
func (Theme) Icon(name fyne.ThemeIconName) fyne.Resource { return theme.DefaultTheme().Icon(name) }

// Size implements fyne.Theme.
func (Theme) Size(name fyne.ThemeSizeName) float32 {
	switch name {
	case theme.SizeNameText:
		return 13
	case theme.SizeNameCaptionText:
		return 11.5
	case theme.SizeNamePadding:
		return 3
	case theme.SizeNameInnerPadding:
		return 5
	case theme.SizeNameInlineIcon:
		return 17
	case theme.SizeNameScrollBarSmall:
		return 5
	case theme.SizeNameLineSpacing:
		return 2
	}
	return theme.DefaultTheme().Size(name)
}

// Colours returns the drawing theme that matches the window's.
func Colours() draw.Theme {
	const halfBright = 0x8000
	red, _, _, _ := theme.Color(theme.ColorNameBackground).RGBA()
	if red < halfBright {
		return draw.Dark
	}
	return draw.Light
}
