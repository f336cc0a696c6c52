"""From a description to a plan: the planner, and the steps that need both the houses and the interlockings."""
