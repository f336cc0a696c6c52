"""Everything that can be asked of a running line, each as one class. `wayside get` imports it: keep it light."""
