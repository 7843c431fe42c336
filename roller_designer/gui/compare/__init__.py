"""The Compare workspace: machines side by side, the library and datasheet import."""
