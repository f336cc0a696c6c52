"""The commands, in the groups in which the help lists them."""
