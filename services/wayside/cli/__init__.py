"""The `wayside` command. Each command imports what it needs when it runs, so that quick ones stay quick."""
