(* Roman numerals, with one bug for you to find. (ROMAN 1973) is right, but (CHECK 100) finds a number that does not come back. TRACE or BREAK will show where it goes astray, and one change with EDITF mends it.)

(RPAQQ NUMERALS ((M . 1000) (CM . 900) (D . 500) (CD . 400) (C . 100) (XC . 90) (L . 50) (XL . 40) (X . 10) (IX . 9) (V . 5) (IV . 4) (I . 1)))

(DEFINEQ
(ROMAN (LAMBDA (N)
  (PACK (for PAIR in NUMERALS join (while (GEQ N (CDR PAIR)) collect (SETQ N (DIFFERENCE N (CDR PAIR))) (CAR PAIR))))))

(ARABIC (LAMBDA (NUMERAL) (for LETTERS on (UNPACK NUMERAL) sum (WORTH (CAR LETTERS) (CADR LETTERS)))))

(WORTH (LAMBDA (LETTER NEXT)
  (* A letter counts against the total if a greater one follows it.)
  (if (AND NEXT (LEQ (DIGIT LETTER) (DIGIT NEXT))) then (MINUS (DIGIT LETTER)) else (DIGIT LETTER))))

(DIGIT (LAMBDA (LETTER) (CDR (ASSOC LETTER NUMERALS))))

(CHECK (LAMBDA (LIMIT)
  (* The first number up to LIMIT that goes wrong, or NIL.)
  (for N from 1 to LIMIT thereis (NOT (EQP N (ARABIC (ROMAN N)))))))
)
