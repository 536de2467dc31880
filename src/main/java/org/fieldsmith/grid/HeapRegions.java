package org.fieldsmith.grid;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** What Java's default collector, G1, wastes on large arrays: it lets none straddle a region, and gives a very large one whole regions. */
final class HeapRegions {
    private static final int ARRAY_HEADER = 16;

    private HeapRegions() {}

    /** The heap that arrays of this many bytes take, over their size. */
    static double inflation(double arrayBytes, double regionBytes) {
        double size = arrayBytes + ARRAY_HEADER;
        if (regionBytes == 0) {
            return 1;
        }
        return size >= regionBytes / 2
                ? Math.ceil(size / regionBytes) * regionBytes / size
                : regionBytes / Math.floor(regionBytes / size) / size;
    }

    /** The size of this Java's regions, or 0 if its collector has none. Asking takes a twentieth of a second at first. */
    static double regionBytes() {
        try {
            HotSpotDiagnosticMXBean hotSpot = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return hotSpot != null
                            && Boolean.parseBoolean(
                                    hotSpot.getVMOption("UseG1GC").getValue())
                    ? Double.parseDouble(hotSpot.getVMOption("G1HeapRegionSize").getValue())
                    : 0;
        } catch (IllegalArgumentException | LinkageError notHotSpot) {
            return 0;
        }
    }
}
