#V3.30.21
#C Invented settings.
0 # wtatage.ss
1 #_N_Growth_Patterns
1 # platoons
4 1 1 0 # distribution of recruits
1 1 1 0
1 # block patterns
1
2003 2004
1 1 1 1 1 1
0 # type of M
1 1 999 -999 0 # growth
0 0 # spread of length
2 1 # maturity, first mature age
1 0 2 # fecundity, hermaphroditism, offsets
-9 99 0.3 0 0 0 -1 0 0 0 0 0 0 0 # M
-9 99 20 0 0 0 -1 0 0 0 0 0 0 0 # L1
-9 99 50 0 0 0 -1 0 0 0 0 0 0 0 # L2
-9 99 0.5 0 0 0 -1 0 0 0 0 0 0 0 # K
-9 99 0.1 0 0 0 -1 0 0 0 0 0 0 0 # CV
-9 99 0.1 0 0 0 -1 0 0 0 0 0 0 0 # CV
-9 99 1e-5 0 0 0 -1 0 0 0 0 0 0 0 # weight a
-9 99 3 0 0 0 -1 0 0 0 0 0 0 0 # weight b
-9 99 2 0 0 0 -1 0 0 0 0 0 0 0 # maturity
-9 99 -2 0 0 0 -1 0 0 0 0 0 0 0 # its slope
-9 99 1 0 0 0 -1 0 0 0 0 0 0 0 # eggs a
-9 99 0 0 0 0 -1 0 0 0 0 0 0 0 # eggs b
-9 99 0.693147 0 0 0 -1 0 0 0 0 0 0 0 # males: M
-9 99 0 0 0 0 -1 0 0 0 0 0 0 0 # L1
-9 99 -0.223144 0 0 0 -1 0 0 0 0 0 0 0 # L2
-9 99 0 0 0 0 -1 0 0 0 0 0 0 0 # K
-9 99 0 0 0 0 -1 0 0 0 0 0 0 0 # CV
-9 99 0 0 0 0 -1 0 0 0 0 0 0 0 # CV
-9 99 1e-5 0 0 0 -1 0 0 0 0 0 0 0 # weight a
-9 99 3 0 0 0 -1 0 0 0 0 0 0 0 # weight b
-9 99 1 0 0 0 -1 0 0 0 0 0 0 0 # cohort growth
-9 99 0.5 0 0 0 -1 0 0 0 0 0 0 0 # female share
0 0 0 0 0 0 0 0 0 0 # seasonal effects
3 # Beverton-Holt
0
0
-9 99 8 0 0 0 1 0 0 0 0 0 0 0 # log R0
-9 99 0.8 0 0 0 -1 0 0 0 0 0 0 0 # steepness
-9 99 0.5 0 0 0 -1 0 0 0 0 0 0 0 # sigma
-9 99 0 0 0 0 -1 0 0 0 0 0 0 0 # regime
-9 99 0 0 0 0 -1 0 0 0 0 0 0 0 # correlation
0 # deviations
3 1 0 1 0 0 # catchability
-9999 0 0 0 0 0
-9 99 -0.693147 0 0 0 -1 0 0 0 0 0 0 0 # log q
-9 99 0.1 0 0 0 -1 0 0 0 0 0 0 0 # extra SE
5 3 0.5 # variance adjustments
-9999 1 0
999
