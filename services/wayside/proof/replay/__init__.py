"""From a counterexample in the model to a drill that breaks the rule in the simulator."""
