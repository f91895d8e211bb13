# A lending library.
Bounded Context: Lending {
  Resource: Book // What is on the shelves
    Operation: /books - GET // Searches the catalogue
      parms:
        words - required, string[] $$whale // Words of the title
        limit - int(3) $$20
      httpStatus: 200, 400
      return: json, book[]
    Operation: /books - POST, json, book // Adds a book
      httpStatus: 201, 400, 409
      return: json, isbn // The new book's number
    Operation: /books/{isbn} - DELETE // Withdraws a book
      httpStatus: 204, 404

  Resource: Loan // Who has which book
    Operation: /books/{isbn}/loans - POST, json, loan // Lends a book
      httpStatus: 201, 404, 409
      return: json, loan
}

Types: {
  book {
    isbn - required, string(13) $$9780000000002 // Without hyphens
    title - required, string $$Moby-Dick; or, The Whale
    note
    binding - enum{hardback, paperback} $$paperback
    subjects - string[]
    cover - string $$https://example.com/covers/1.png // Where its picture is
  }
  loan { // One book, lent once
    book - required, book
    due - required, date $$2031-03-14
    renewed - boolean $$false
    fine - number $$0.5
  }
}
