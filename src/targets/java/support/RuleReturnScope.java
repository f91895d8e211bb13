/** The context of a rule that builds an AST. */
public interface RuleReturnScope {
    /** The AST that the rule built. No tree is null, and several roots are the children of a nil node. */
    default CommonTree getTree() {
        return $frame().tree;
    }

    /** For the generated parser alone. */
    BrocketFrame $frame();
}
