% The rules of `certs/systems/imp.system`, one clause for each, in the same order.
%
%     swipl -O imp.pl store TURNS    prints the store after the loop
%     swipl -O imp.pl steps TURNS    prints the size of its derivation
%
% A derivation is step(Rule, Judgment, Premises). A store is a list of Name-Number, newest first.

:- module(imp, [main/1]).

:- use_module(library(main), [main/0]).

:- initialization(main, main).

eval(num(N), S, N, step(number, eval(S, num(N), N), [])).
eval(var(X), S, N, step(variable, eval(S, var(X), N), [])) :-
    lookup(S, X, N).
eval(op(Op, E1, E2), S, N, step(operation, eval(S, op(Op, E1, E2), N), [D1, D2])) :-
    eval(E1, S, N1, D1),
    eval(E2, S, N2, D2),
    computes(Op, N1, N2, N).

% The cuts lose no answer. Without them, each turn would leave a choice point behind.
exec(skip, S, S, step(skip, exec(S, skip, S), [])).
exec(assign(X, E), S, S1, step(assign, exec(S, assign(X, E), S1), [D])) :-
    eval(E, S, N, D),
    updates(S, X, N, S1).
exec(seq(C1, C2), S, S2, step(sequence, exec(S, seq(C1, C2), S2), [D1, D2])) :-
    exec(C1, S, S1, D1),
    exec(C2, S1, S2, D2).
exec(if(E, C1, C2), S, S1, step(if_true, exec(S, if(E, C1, C2), S1), [D1, D2])) :-
    eval(E, S, N, D1),
    N =\= 0,
    !,
    exec(C1, S, S1, D2).
exec(if(E, C1, C2), S, S1, step(if_false, exec(S, if(E, C1, C2), S1), [D1, D2])) :-
    eval(E, S, 0, D1),
    exec(C2, S, S1, D2).
exec(while(E, C), S, S2, step(while_true, exec(S, while(E, C), S2), [D1, D2, D3])) :-
    eval(E, S, N, D1),
    N =\= 0,
    !,
    exec(C, S, S1, D2),
    exec(while(E, C), S1, S2, D3).
exec(while(E, C), S, S, step(while_false, exec(S, while(E, C), S), [D])) :-
    eval(E, S, 0, D).

lookup([Y-M|S], X, N) :-
    (   X == Y
    ->  N = M
    ;   lookup(S, X, N)
    ).

updates(S, X, N, S1) :-
    (   replaced(S, X, N, Replaced)
    ->  S1 = Replaced
    ;   S1 = [X-N|S]
    ).

replaced([Y-M|S], X, N, S1) :-
    (   X == Y
    ->  S1 = [X-N|S]
    ;   S1 = [Y-M|Rest],
        replaced(S, X, N, Rest)
    ).

% The numbers are naturals, so subtraction stops at 0.
computes(+, N1, N2, N) :- N is N1 + N2.
computes(-, N1, N2, N) :- N is max(0, N1 - N2).

sum_loop(seq(assign(s, num(0)), while(var(i), seq(Add, Decrement)))) :-
    Add = assign(s, op(+, var(s), var(i))),
    Decrement = assign(i, op(-, var(i), num(1))).

main([Wanted, Argument]) :-
    atom_number(Argument, Turns),
    sum_loop(Loop),
    exec(Loop, [i-Turns], _, Derivation),
    report(Wanted, Derivation).

% The store is read from the derivation, so that the garbage collector must keep that whole.
report(store, step(_, exec(_, _, [Y-M, X-N]), _)) :-
    format("(~w |-> ~d, ~w |-> ~d)~n", [X, N, Y, M]).
report(steps, Derivation) :-
    steps([Derivation], 0, Steps),
    writeln(Steps).

steps([], Steps, Steps).
steps([step(_, _, Premises)|Others], Steps0, Steps) :-
    Steps1 is Steps0 + 1,
    steps(Premises, Steps1, Steps2),
    steps(Others, Steps2, Steps).
