package alg

var IsCodeword = Code.isCodeword
