"""The CTC office: a machine of levers and lamps, which knows only what its indications tell it."""
