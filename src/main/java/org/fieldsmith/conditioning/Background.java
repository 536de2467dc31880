package org.fieldsmith.conditioning;

/** A smooth part of an image that its model leaves out, such as a tilt. */
@FunctionalInterface
public interface Background {
    Background NONE = (channel, x, y, z) -> 0;

    float at(int channel, int x, int y, int z);
}
