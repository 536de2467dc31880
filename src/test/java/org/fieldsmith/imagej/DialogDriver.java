package org.fieldsmith.imagej;

import ij.IJ;
import ij.ImageJ;
import ij.ImagePlus;
import ij.Menus;
import ij.WindowManager;
import ij.plugin.frame.Recorder;
import java.awt.EventQueue;
import java.awt.Rectangle;
import java.awt.Window;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javax.swing.JDialog;
import javax.swing.JLabel;
import javax.swing.JScrollPane;
import javax.swing.JTextField;
import org.fieldsmith.testing.Screens;

/** Works the dialogs of an installed plugin as a user would, and prints what it sees. It knows only ImageJ and Swing. */
final class DialogDriver {
    private static final String GENERATE = "Generate Random Field...";

    private DialogDriver() {}

    public static void main(String[] arguments) {
        try {
            ImageJ.main(new String[] {"-port0"});
            Recorder recorder = new Recorder();
            generate(recorder);
            JDialog synthesize = open("Synthesize From Image...");
            EventQueue.invokeAndWait(() -> Screens.press(synthesize, "Tileable"));
            acceptAndReplay(synthesize, recorder, 2);
            for (Map.Entry<?, ?> entry : ((Map<?, ?>) Menus.getCommands()).entrySet()) {
                if (entry.getValue().toString().startsWith("org.fieldsmith")) {
                    measure(open(entry.getKey().toString()));
                }
            }
            await(() -> previewThreads() == 0);
            System.out.println("preview threads " + previewThreads());
        } catch (Exception e) {
            e.printStackTrace(System.err);
        } finally {
            System.exit(0);
        }
    }

    static Object[][] planes(ImagePlus image) {
        return new Object[][] {Arrays.copyOf(image.getStack().getImageArray(), image.getStackSize())};
    }

    /** The first try names a folder that is not there, so the dialog must come back. */
    private static void generate(Recorder recorder) throws Exception {
        JDialog first = open(GENERATE);
        EventQueue.invokeAndWait(() -> {
            Screens.press(first, "More options");
            type(first, "size", "40x30");
            type(first, "seed", "");
            type(first, "saveModel", "absent/model.json");
            Screens.press(first, "OK");
        });
        JDialog second = showing();
        EventQueue.invokeAndWait(() -> {
            System.out.println("complains in place "
                    + Screens.shown(second, JLabel.class).stream()
                            .anyMatch(label -> String.valueOf(label.getText()).contains("its folder does not exist")));
            type(second, "saveModel", "a \"b\" [c] \\n \u00e9.json");
        });
        acceptAndReplay(second, recorder, 1);
    }

    private static void acceptAndReplay(JDialog dialog, Recorder recorder, int images) throws Exception {
        EventQueue.invokeAndWait(() -> Screens.press(dialog, "OK"));
        await(() -> WindowManager.getImageCount() == images && !isRunning(dialog.getTitle()));
        int[] before = WindowManager.getIDList();
        String line = recorder.getText()
                .lines()
                .filter(each -> each.startsWith("run(\"" + dialog.getTitle()))
                .collect(Collectors.joining());
        System.out.println(line);
        // On the first image again, and on a thread that ImageJ knows for a macro's.
        Thread macro = new Thread(() -> IJ.runMacro("selectImage(" + before[0] + ");" + line), "Run$_replay");
        macro.start();
        macro.join();
        ImagePlus replayed = WindowManager.getImage(WindowManager.getIDList()[images]);
        System.out.println(
                "replays " + Arrays.deepEquals(planes(replayed), planes(WindowManager.getImage(before[images - 1]))));
        replayed.close();
        IJ.selectWindow(before[0]);
    }

    private static void measure(JDialog dialog) throws Exception {
        EventQueue.invokeAndWait(() -> {
            JScrollPane form = Screens.shown(dialog, JScrollPane.class).get(0);
            // A dialog that the toolbar owns opens under the images.
            boolean whole = !form.getHorizontalScrollBar().isVisible();
            System.out.println("fits " + dialog.getTitle() + " "
                    + (whole && dialog.getOwner() == null && new Rectangle(1366, 768).contains(dialog.getBounds())));
            Screens.press(dialog, "Cancel");
        });
    }

    private static void type(JDialog dialog, String option, String text) {
        Screens.shown(Screens.editor(dialog, option), JTextField.class).get(0).setText(text);
    }

    private static JDialog open(String command) throws Exception {
        IJ.doCommand(command);
        return showing();
    }

    private static JDialog showing() throws Exception {
        Supplier<Optional<JDialog>> dialog = () -> Arrays.stream(Window.getWindows())
                .filter(window -> window instanceof JDialog && window.isVisible())
                .map(JDialog.class::cast)
                .findFirst();
        await(() -> dialog.get().isPresent());
        return dialog.get().orElseThrow();
    }

    /** ImageJ names a command's thread after it. */
    private static boolean isRunning(String title) {
        return Thread.getAllStackTraces().keySet().stream()
                .anyMatch(thread -> thread.getName().startsWith(title));
    }

    private static long previewThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().equals("fieldsmith-preview"))
                .count();
    }

    private static void await(BooleanSupplier condition) throws InterruptedException, TimeoutException {
        for (int tries = 0; !condition.getAsBoolean(); tries++) {
            if (tries == 1200) {
                throw new TimeoutException();
            }
            Thread.sleep(50);
        }
    }
}
