import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import org.antlr.v4.runtime.*;

/** Lexes, parses and walks inputs, and says in JSON what came of each. `stages.ts` has both formats. */
public class Stages {
    public static List<String> run(List<String> args) throws Exception {
        List<String> runs = new ArrayList<>();
        for (Iterator<String> next = args.iterator(); next.hasNext(); ) {
            runs.add(run(next.next(), next.next(), next.next(), next.next(), next.next(), next.next()));
        }
        return runs;
    }

    static String run(String lexerName, String parserName, String rule, String walkerName, String walkerRule,
            String input) throws Exception {
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setOut(new PrintStream(printed, true, "UTF-8"));
        StringJoiner fields = new StringJoiner(",", "{", "}");
        List<String> errors = new ArrayList<>();
        CommonTokenStream tokens = new CommonTokenStream(listen(Recognizers.lexer(lexerName, input), "lexer", errors));
        tokens.fill();
        fields.add("\"tokens\":" + array(tokens.getTokens(), Stages::token));
        try {
            if (!parserName.isEmpty()) {
                Parser parser = listen(Recognizers.parser(parserName, tokens), "parser", errors);
                CommonTree ast = treeOf(Recognizers.callRule(parser, rule));
                fields.add("\"ast\":" + tree(ast));
                if (!walkerName.isEmpty() && errors.isEmpty()) {
                    CommonTreeNodeStream nodes = new CommonTreeNodeStream(ast);
                    nodes.setTokenStream(tokens);
                    Object made = Recognizers.named(walkerName).getConstructors()[0].newInstance(nodes);
                    AbstractTreeParser walker = listen((AbstractTreeParser) made, "walker", errors);
                    fields.add("\"walked\":" + tree(walker instanceof TreeFilterParser
                        ? ((TreeFilterParser) walker).downup()
                        : treeOf(Recognizers.callRule(walker, walkerRule))));
                }
            }
        } catch (InvocationTargetException failure) {
            if (!(failure.getCause() instanceof RewriteCardinalityException)) throw failure;
            fields.add("\"thrown\":" + quote(failure.getCause().getClass().getSimpleName()));
        }
        fields.add("\"errors\":" + errors).add("\"output\":" + quote(printed.toString("UTF-8")));
        return fields.toString();
    }

    static <R extends Recognizer<?, ?>> R listen(R recognizer, String stage, List<String> errors) {
        recognizer.removeErrorListeners();
        recognizer.addErrorListener(new BaseErrorListener() {
            @Override
            public void syntaxError(Recognizer<?, ?> from, Object token, int line, int column, String message,
                    RecognitionException error) {
                int start = token == null ? ((Lexer) from)._tokenStartCharIndex : ((Token) token).getStartIndex();
                errors.add(String.format("{\"stage\":\"%s\",\"start\":%d,\"line\":%d,\"column\":%d,\"message\":%s}",
                    stage, start, line, column, quote(message)));
            }
        });
        return recognizer;
    }

    static CommonTree treeOf(ParserRuleContext context) {
        return context instanceof RuleReturnScope ? ((RuleReturnScope) context).getTree() : null;
    }

    static String token(Token token) {
        return String.format("{\"type\":%d,\"text\":%s,\"channel\":%d,\"start\":%d}",
            token.getType(), quote(token.getText()), token.getChannel(), token.getStartIndex());
    }

    static String tree(CommonTree root) {
        return root == null ? "null" : "{\"text\":" + quote(root.toStringTree()) + ",\"root\":" + node(root) + "}";
    }

    static String node(CommonTree node) {
        return String.format(
            "{\"type\":%d,\"text\":%s,\"isNil\":%b,\"tokens\":[%d,%d],\"span\":[%d,%d],\"children\":%s}",
            node.getType(), quote(node.getText()), node.isNil(), node.getTokenStartIndex(), node.getTokenStopIndex(),
            node.getSpan().a, node.getSpan().b + 1, array(node.getChildren(), Stages::node));
    }

    static <Item> String array(List<Item> items, Function<Item, String> json) {
        StringJoiner text = new StringJoiner(",", "[", "]");
        for (Item item : items) text.add(json.apply(item));
        return text.toString();
    }

    static String quote(String text) {
        if (text == null) return "null";
        StringBuilder json = new StringBuilder("\"");
        for (char c : text.toCharArray()) {
            json.append(c < ' ' || c == '"' || c == '\\' ? String.format("\\u%04x", (int) c) : c);
        }
        return json.append('"').toString();
    }
}
