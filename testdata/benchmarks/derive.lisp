(DEFINEQ
  (DERIVE (LAMBDA (E)
    (COND ((ATOM E) (COND ((EQ E 'X) 1) (T 0)))
          (T (SELECTQ (CAR E)
               (SUM (CONS 'SUM (MAPCAR (CDR E) (FUNCTION DERIVE))))
               (PRODUCT (LIST 'SUM (LIST 'PRODUCT (CADR E) (DERIVE (CADDR E)))
                                   (LIST 'PRODUCT (DERIVE (CADR E)) (CADDR E))))
               NIL))))))
(RPTQ 30000 (LENGTH (DERIVE (DERIVE '(SUM (PRODUCT 3 (PRODUCT X X)) (PRODUCT A (PRODUCT X X)) (PRODUCT B X) 5)))))
