package org.fieldsmith.grid;

import java.lang.reflect.Array;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Planes that one realisation is done with, kept for the next. A new one must be zeroed, paged in and moved by the collector, which
 * can cost as much as the field. It never keeps more planes than it has lent. Thread-safe.
 */
public final class Spares {
    /** Keeps nothing. */
    public static final Spares NONE = new Spares(false);

    private record Kind(Class<?> array, int length) {}

    private final boolean keeps;
    private final Map<Kind, Deque<Object>> kept = new HashMap<>();
    private final Map<Kind, Integer> made = new HashMap<>();

    public Spares() {
        this(true);
    }

    private Spares(boolean keeps) {
        this.keeps = keeps;
    }

    /** A plane that may hold anything, for a caller who writes all of it. */
    public Object take(PixelType type, int length) {
        Object spare = keeps ? poll(new Kind(type.newPlane(0).getClass(), length)) : null;
        return spare != null ? spare : type.newPlane(length);
    }

    public float[] takeFloats(int length) {
        return (float[]) take(PixelType.FLOAT32, length);
    }

    /** Nothing may use the planes afterwards. */
    public synchronized void give(List<?> planes) {
        for (Object plane : planes) {
            Kind kind = new Kind(plane.getClass(), Array.getLength(plane));
            Deque<Object> ofKind = kept.get(kind);
            if (ofKind != null && ofKind.size() < made.getOrDefault(kind, 0)) {
                ofKind.push(plane);
            }
        }
    }

    private synchronized @Nullable Object poll(Kind kind) {
        Object spare = kept.computeIfAbsent(kind, first -> new ArrayDeque<>()).poll();
        if (spare == null) {
            made.merge(kind, 1, Integer::sum);
        }
        return spare;
    }
}
