(* Measuring water with jugs that have no marks. Try (SOLVE '(3 5) 4) and (SOLVE '(4 9 11) 6). The search is breadth first, so no way is shorter.)

(RECORD STATE (LEVELS MOVE PREVIOUS))

(DEFINEQ
(SOLVE (LAMBDA (SIZES GOAL)
  (* Prints the moves that leave GOAL in one of the jugs, and returns their number.)
  (bind (QUEUE _ (LIST (create STATE LEVELS _ (for SIZE in SIZES collect 0)))) SEEN NOW
    while QUEUE
    do (SETQ NOW (pop QUEUE))
       (if (MEMB GOAL (fetch LEVELS of NOW)) then (RETURN (SHOW NOW))
        elseif (NOT (MEMBER (fetch LEVELS of NOW) SEEN))
          then (push SEEN (fetch LEVELS of NOW))
               (SETQ QUEUE (NCONC QUEUE (MOVES NOW SIZES))))
    finally (RETURN 'IMPOSSIBLE))))

(MOVES (LAMBDA (NOW SIZES)
  (for SIZE in SIZES as LEVEL in (fetch LEVELS of NOW) as I from 1
    join (NCONC (LIST (AFTER NOW (LIST 'FILL SIZE) I (DIFFERENCE SIZE LEVEL))
                      (AFTER NOW (LIST 'EMPTY SIZE) I (MINUS LEVEL)))
                (for OTHER in SIZES as HELD in (fetch LEVELS of NOW) as J from 1 unless (EQ I J)
                  collect (AFTER NOW (LIST 'POUR SIZE 'INTO OTHER) J (MIN LEVEL (DIFFERENCE OTHER HELD)) I))))))

(AFTER (LAMBDA (NOW MOVE TARGET AMOUNT SOURCE)
  (* The state in which jug number TARGET has gained AMOUNT, and SOURCE has lost it.)
  (create STATE
    LEVELS _ (for LEVEL in (fetch LEVELS of NOW) as K from 1
               collect (if (EQ K TARGET) then (PLUS LEVEL AMOUNT) elseif (EQ K SOURCE) then (DIFFERENCE LEVEL AMOUNT) else LEVEL))
    MOVE _ MOVE PREVIOUS _ NOW)))

(SHOW (LAMBDA (NOW)
  (if (fetch PREVIOUS of NOW)
    then (PROG1 (ADD1 (SHOW (fetch PREVIOUS of NOW))) (printout T (fetch MOVE of NOW) 20 (fetch LEVELS of NOW) T))
    else 0)))
)
