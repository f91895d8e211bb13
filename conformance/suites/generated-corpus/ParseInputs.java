import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.antlr.v4.runtime.*;

/**
 * The arguments are the lexer, the parser, the rule, and the text of each input.
 * The result has three strings for each: its tokens, its tree, and its errors, each of which ends in U+FFFF.
 */
public class ParseInputs {
    public static List<String> run(List<String> args) throws Exception {
        List<String> results = new ArrayList<>();
        for (String text : args.subList(3, args.size())) {
            StringBuilder tokens = new StringBuilder(), errors = new StringBuilder();
            Lexer lexer = Recognizers.lexer(args.get(0), text);
            CommonTokenStream stream = new CommonTokenStream(lexer);
            Parser parser = Recognizers.parser(args.get(1), stream);
            for (Recognizer<?, ?> recognizer : Arrays.<Recognizer<?, ?>>asList(lexer, parser)) {
                recognizer.removeErrorListeners();
                recognizer.addErrorListener(new BaseErrorListener() {
                    @Override
                    public void syntaxError(Recognizer<?, ?> by, Object at, int line, int column, String message, RecognitionException cause) {
                        errors.append("line " + line + ":" + column + " " + message + "\uffff");
                    }
                });
            }
            stream.fill();
            for (Token token : stream.getTokens()) tokens.append(((CommonToken) token).toString(lexer)).append('\n');
            String tree = Recognizers.callRule(parser, args.get(2)).toStringTree(parser);
            results.addAll(Arrays.asList(tokens.toString(), tree, errors.toString()));
        }
        return results;
    }
}
