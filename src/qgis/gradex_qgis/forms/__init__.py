"""The forms of the panel. Each turns into the keys of a YAML file, and back."""
