(* A talk with a lighthouse keeper. Try (TALK), and type sentences until you say BYE. Then do (EDITF REPLY) and teach him something.)

(DEFINEQ
(TALK (LAMBDA NIL
  (SAY '(A VISITOR! MIND THE STAIRS AND TELL ME YOUR NEWS))
  (bind WORDS until (MEMB 'BYE (SETQ WORDS (LISTEN))) do (SAY (REPLY WORDS)))
  'FAREWELL))

(LISTEN (LAMBDA NIL
  (* READLINE gives what follows the first word on its line.)
  (PRIN1 "You: " T)
  (U-CASE (CONS (READ T) (READLINE)))))

(SAY (LAMBDA (WORDS) (PRIN1 "Keeper: " T) (MAPRINT WORDS T) (TERPRI T)))

(REPLY (LAMBDA (WORDS)
  (OR (match WORDS with (-- 'I 'AM !#1) => (APPEND '(I WAS) (TURNED #1) '(ONCE TOO)))
      (match WORDS with (-- 'I 'LIKE !#1) => (PROGN (push MEMORIES (TURNED #1)) (APPEND '(WE GET LITTLE) (TURNED #1) '(OUT HERE))))
      (match WORDS with ('ARE 'YOU !#1) => (APPEND '(ONLY THE GULLS KNOW IF I AM) (TURNED #1)))
      (match WORDS with (-- #1_&@WEATHERP --) => (LIST 'THE #1 'IS 'WHY 'THE 'LAMP 'BURNS))
      (if MEMORIES then (APPEND '(TELL ME MORE ABOUT) (pop MEMORIES)) else '(THE SEA IS LOUD TONIGHT SO SAY THAT ANOTHER WAY)))))

(TURNED (LAMBDA (WORDS)
  (* The same words from the other side of the table.)
  (SUBLIS '((I . YOU) (ME . YOU) (MY . YOUR) (YOU . ME) (YOUR . MY)) WORDS)))

(WEATHERP (LAMBDA (WORD) (MEMB WORD '(FOG STORM RAIN WIND DARK))))
)

(RPAQQ MEMORIES NIL)
