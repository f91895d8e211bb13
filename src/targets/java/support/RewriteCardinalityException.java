/** A rewrite cannot be applied. Thrown as it is when several matches run out before the template's loop ends. */
public class RewriteCardinalityException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Such as {@code token ID} or {@code rule expr}. */
    public final String elementDescription;

    public RewriteCardinalityException(String elementDescription) {
        this(elementDescription, "the rewrite needs more of " + elementDescription + " than were matched");
    }

    RewriteCardinalityException(String elementDescription, String message) {
        super(message);
        this.elementDescription = elementDescription;
    }
}
