import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.TokenStream;

/** Finds the generated classes of this package by name. */
class Recognizers {
    static Class<?> named(String name) throws ClassNotFoundException {
        return Class.forName(Recognizers.class.getName().replace("Recognizers", name));
    }

    static Lexer lexer(String name, String text) throws Exception {
        return (Lexer) named(name).getConstructor(CharStream.class).newInstance(CharStreams.fromString(text));
    }

    static Parser parser(String name, TokenStream tokens) throws Exception {
        return (Parser) named(name).getConstructor(TokenStream.class).newInstance(tokens);
    }

    /** A rule whose name is taken has a method with underscores after it. */
    static ParserRuleContext callRule(Parser parser, String rule) throws Exception {
        List<String> rules = Arrays.asList(parser.getRuleNames());
        for (String name : Arrays.asList(rule, rule + "_", rule + "__")) {
            if (!name.equals(rule) && rules.contains(name)) continue;
            for (Method method : parser.getClass().getDeclaredMethods()) {
                boolean isRule = ParserRuleContext.class.isAssignableFrom(method.getReturnType());
                if (isRule && method.getName().equals(name) && method.getParameterCount() == 0) {
                    return (ParserRuleContext) method.invoke(parser);
                }
            }
        }
        throw new NoSuchMethodException("the parser has no method for the rule " + rule);
    }
}
