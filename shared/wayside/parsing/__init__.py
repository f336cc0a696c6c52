"""Reading what people write: YAML with line numbers, quantities with units, and errors that say what to do."""
