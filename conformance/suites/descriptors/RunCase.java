import java.util.Collections;
import java.util.List;
import org.antlr.v4.runtime.*;
import org.antlr.v4.runtime.atn.PredictionMode;

/** Runs one case. The arguments are the lexer, the parser or "", the rule, the input, the prediction mode, and flags. */
public class RunCase {
    public static List<String> run(List<String> args) throws Exception {
        List<String> flags = args.subList(5, args.size());
        Lexer lexer = Recognizers.lexer(args.get(0), args.get(3));
        CommonTokenStream tokens = new CommonTokenStream(lexer);
        if (args.get(1).isEmpty()) {
            tokens.fill();
            for (Token token : tokens.getTokens()) System.out.println(token);
            if (flags.contains("showDFA")) System.out.print(lexer.getInterpreter().getDFA(Lexer.DEFAULT_MODE).toLexerString());
        } else {
            Parser parser = Recognizers.parser(args.get(1), tokens);
            if (flags.contains("showDiagnosticErrors")) parser.addErrorListener(new DiagnosticErrorListener());
            parser.setBuildParseTree(!flags.contains("notBuildParseTree"));
            parser.getInterpreter().setPredictionMode(PredictionMode.valueOf(args.get(4)));
            checkParents(Recognizers.callRule(parser, args.get(2)));
        }
        return Collections.emptyList();
    }

    static void checkParents(org.antlr.v4.runtime.tree.ParseTree node) {
        for (int i = 0; i < node.getChildCount(); i++) {
            if (node.getChild(i).getParent() != node) throw new AssertionError("a node of the tree has the wrong parent");
            checkParents(node.getChild(i));
        }
    }
}
