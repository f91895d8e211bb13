import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.TokenStreamRewriter;
import org.antlr.v4.runtime.misc.Interval;

/**
 * Rewrites the characters of the argument, each a token, once for each line of input: an interval, then the steps, as in
 * `0 9 b1 a2 r34 d56`. The text of a step is its number. Prints the interval's text, `threw` for a
 * conflict, or `crashed` if the rewriter's own check fails.
 */
public class RunRewriter {
    public static void main(String[] args) {
        // The rewriter prints a line of its own when it joins deletions.
        PrintStream out = System.out;
        System.setOut(new PrintStream(OutputStream.nullOutputStream()));
        var list = args[0].chars().mapToObj(c -> new CommonToken(1, Character.toString(c))).toList();
        var tokens = new CommonTokenStream(new ListTokenSource(list));
        tokens.fill();
        new BufferedReader(new InputStreamReader(System.in)).lines().forEach(line -> {
            String[] words = line.split(" ");
            var rewriter = new TokenStreamRewriter(tokens);
            for (int i = 2; i < words.length; i++) {
                int from = words[i].charAt(1) - '0';
                int to = words[i].charAt(words[i].length() - 1) - '0';
                String text = String.valueOf(i - 1);
                switch (words[i].charAt(0)) {
                    case 'b' -> rewriter.insertBefore(from, text);
                    case 'a' -> rewriter.insertAfter(from, text);
                    case 'r' -> rewriter.replace(from, to, text);
                    default -> rewriter.delete(from, to);
                }
            }
            try {
                out.println(rewriter.getText(Interval.of(Integer.parseInt(words[0]), Integer.parseInt(words[1]))));
            } catch (RuntimeException error) {
                out.println("threw");
            } catch (Error error) {
                out.println("crashed");
            }
        });
    }
}
