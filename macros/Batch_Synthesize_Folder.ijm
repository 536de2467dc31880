// A tileable imitation of each TIFF and PNG in a folder, written under the same name to its subfolder "synthetic":
//     ./fieldsmith macro macros/Batch_Synthesize_Folder.ijm FOLDER
// In ImageJ, put getDirectory("Images") in place of getArgument(). With no folder, it makes an example first.
folder = getArgument();
if (folder == "") {
    folder = getDirectory("temp") + "fieldsmith-batch-example";
    File.makeDirectory(folder);
    run("Generate Random Field...", "preset=speckle size=128x128 count=2 seed=1 output=[" + folder + "/example-{n}.tif]");
}
if (!File.isDirectory(folder))
    exit(folder + " is not a folder.");
File.makeDirectory(folder + "/synthetic");
names = Array.sort(getFileList(folder));
for (i = 0; i < names.length; i++) {
    if (matches(names[i], "(?i).*\\.(tiff?|png)")) {
        input = folder + "/" + names[i];
        // The same name and format, so that a.png and a.tif stay apart.
        output = folder + "/synthetic/" + names[i];
        run("Synthesize From Image...", "input=&input output=&output periodic seed=" + (i + 1));
        print(output + ": correlation error " + call("org.fieldsmith.imagej.Macros.result", "correlation_error"));
    }
}
