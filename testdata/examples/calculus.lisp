(* A symbolic differentiator. Try (D '(TIMES X (SIN X)) 'X), then (TRACE D) and again. Each rule is a function on the property list of its operator, so you can add one for TAN.)

(DEFINEQ
(D (LAMBDA (EXP VAR)
  (* The derivative of EXP with respect to VAR.)
  (if (EQ EXP VAR) then 1
   elseif (ATOM EXP) then 0
   elseif (GETP (CAR EXP) 'RULE) then (APPLY* (GETP (CAR EXP) 'RULE) (CADR EXP) (CADDR EXP) VAR)
   else (ERROR "I have no rule for" (CAR EXP)))))

(D.PLUS (LAMBDA (U V VAR) (MAKESUM (D U VAR) (D V VAR))))

(D.TIMES (LAMBDA (U V VAR) (MAKESUM (MAKEPRODUCT (D U VAR) V) (MAKEPRODUCT U (D V VAR)))))

(D.EXPT (LAMBDA (U N VAR)
  (* The exponent must be a number.)
  (MAKEPRODUCT (MAKEPRODUCT N (MAKEPOWER U (DIFFERENCE N 1))) (D U VAR))))

(D.SIN (LAMBDA (U NONE VAR) (MAKEPRODUCT (LIST 'COS U) (D U VAR))))

(D.COS (LAMBDA (U NONE VAR) (MAKEPRODUCT (MAKEPRODUCT -1 (LIST 'SIN U)) (D U VAR))))

(MAKESUM (LAMBDA (U V)
  (if (AND (NUMBERP U) (NUMBERP V)) then (PLUS U V)
   elseif (ZEROP U) then V
   elseif (ZEROP V) then U
   elseif (EQUAL U V) then (MAKEPRODUCT 2 U)
   else (LIST 'PLUS U V))))

(MAKEPRODUCT (LAMBDA (U V)
  (* A number comes first, so that two of them meet.)
  (if (AND (NUMBERP U) (NUMBERP V)) then (TIMES U V)
   elseif (NUMBERP V) then (MAKEPRODUCT V U)
   elseif (ZEROP U) then 0
   elseif (EQ U 1) then V
   elseif (AND (NUMBERP U) (match V with ('TIMES &@NUMBERP &))) then (MAKEPRODUCT (TIMES U (CADR V)) (CADDR V))
   else (LIST 'TIMES U V))))

(MAKEPOWER (LAMBDA (U N) (SELECTQ N (0 1) (1 U) (LIST 'EXPT U N))))
)

(DEFLIST '((PLUS D.PLUS) (TIMES D.TIMES) (EXPT D.EXPT) (SIN D.SIN) (COS D.COS)) 'RULE)
