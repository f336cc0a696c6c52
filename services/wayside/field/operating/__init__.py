"""Running the railroad: the timetable, crews, and the train dispatcher's orders."""
