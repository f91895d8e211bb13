/** A template's {@code +} loop has nothing to repeat. */
public class RewriteEarlyExitException extends RewriteCardinalityException {
    private static final long serialVersionUID = 1;

    public RewriteEarlyExitException(String element) {
        super(element, "the rewrite's (...)+ needs at least one of " + element);
    }
}
