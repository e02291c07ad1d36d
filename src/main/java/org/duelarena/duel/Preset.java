package org.duelarena.duel;

/** A ready-made instance, with a story. Its name is unique among all duels. */
public record Preset(String name, String title, String story, Instance instance) {}
