import java.io.*;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import org.antlr.v4.Tool;

/**
 * Runs the ANTLR tool many times in one JVM. Each line of standard input is a tab-separated command line that starts
 * with "-o DIR". The run's messages go to DIR/log, which is written last.
 */
public class RunTool {
    public static void main(String[] unused) throws IOException {
        BufferedReader lines = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line; (line = lines.readLine()) != null; ) {
            String[] args = line.split("\t");
            ByteArrayOutputStream log = new ByteArrayOutputStream();
            System.setErr(new PrintStream(log, true, "UTF-8"));
            try {
                new Tool(args).processGrammarsOnCommandLine();
            } catch (RuntimeException | StackOverflowError crash) {
                System.err.println("error(20): " + crash);
            }
            Files.write(Paths.get(args[1], "log"), log.toByteArray());
        }
    }
}
