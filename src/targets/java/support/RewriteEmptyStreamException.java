/** A template needs something that was not matched at all. */
public class RewriteEmptyStreamException extends RewriteCardinalityException {
    private static final long serialVersionUID = 1;

    public RewriteEmptyStreamException(String element) {
        super(element, "the rewrite needs " + element + ", which was not matched or has no tree");
    }
}
