"""Working trains over single track with hand switches: the train dispatcher, and the crews."""
