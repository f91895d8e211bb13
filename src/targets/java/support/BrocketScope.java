import java.util.BitSet;
import java.util.Collections;
import java.util.Map;
import java.util.Stack;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.RuleContext;

/**
 * One of ANTLR 3's dynamic scopes. Its stack is the running calls of the rules that open it, so nothing has to be
 * popped. A call's entry is made when code first asks for it.
 */
final class BrocketScope<Entry> {
    private final Parser parser;
    private final Supplier<Entry> maker;
    private final BitSet rules = new BitSet();
    private final Map<RuleContext, Entry> entries = new WeakHashMap<>();

    BrocketScope(Parser parser, Supplier<Entry> maker, int... openers) {
        this.parser = parser;
        this.maker = maker;
        for (int rule : openers) rules.set(rule);
    }

    /** The entry that is this far below the top of the stack. */
    Entry innermost(int depth) {
        int left = depth;
        for (RuleContext call = parser.getContext(); call != null; call = call.getParent()) {
            if (opens(call) && left-- == 0) return entryOf(call);
        }
        throw new IllegalStateException(maker.get().getClass().getSimpleName() + " has no entry at depth " + depth);
    }

    /** A copy of the stack, outermost first. */
    Stack<Entry> stack() {
        Stack<Entry> stack = new Stack<>();
        for (RuleContext call = parser.getContext(); call != null; call = call.getParent()) {
            if (opens(call)) stack.push(entryOf(call));
        }
        Collections.reverse(stack);
        return stack;
    }

    private boolean opens(RuleContext call) {
        return call.getRuleIndex() >= 0 && rules.get(call.getRuleIndex());
    }

    private Entry entryOf(RuleContext call) {
        return entries.computeIfAbsent(call, key -> maker.get());
    }
}
