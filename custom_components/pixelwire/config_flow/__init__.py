"""The set-up dialogs: outputs, their segments and their fixtures."""

from .output import PixelwireConfigFlow

__all__ = ["PixelwireConfigFlow"]
