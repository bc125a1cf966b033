/**
 * From recorded traces to what a defect has added to them: cleaning, calibration on the baseline, and compensation of
 * drift. {@link org.chladni.conditioning.Bench} takes the steps in order. It may use the packages inside it and those
 * before them, and never sees an obstacle.
 */
package org.chladni.conditioning;
