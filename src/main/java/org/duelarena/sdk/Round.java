package org.duelarena.sdk;

import org.jspecify.annotations.Nullable;

/**
 * A round that has been played.
 *
 * @param mine null after a fault of one's own
 * @param theirs null after the rival's fault
 * @param state the index of the item, scenario or column that was drawn; -1 in hiring
 * @param myCost infinite if the state was left out, and NaN after a fault
 */
public record Round(
    @Nullable Move mine,
    @Nullable Move theirs,
    int state,
    double score,
    double myCost,
    double theirCost) {}
