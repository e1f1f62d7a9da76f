#include "textflag.h"

// func scanAVX2(deltas, until, u, v, floor, least *int32, rows, cols int, step, aspiration int32) (row int, value int32)
// This is scanPlain, eight columns at a time. Y15 holds the least value so far in each lane.
TEXT ·scanAVX2(SB), NOSPLIT, $0-84
	MOVQ deltas+0(FP), DI
	MOVQ until+8(FP), SI
	MOVQ u+16(FP), R8
	MOVQ v+24(FP), R9
	MOVQ floor+32(FP), R10
	MOVQ least+40(FP), R11
	MOVQ rows+48(FP), R12
	MOVQ cols+56(FP), DX
	MOVL step+64(FP), AX
	VMOVD AX, X14
	VPBROADCASTD X14, Y14
	MOVL aspiration+68(FP), AX
	VMOVD AX, X13
	VPBROADCASTD X13, Y13
	VPCMPEQD Y12, Y12, Y12
	VPSRLD $1, Y12, Y12
	VMOVDQA Y12, Y15
	XORQ AX, AX

row:
	VPBROADCASTD (R8)(AX*4), Y10
	VPBROADCASTD (R9)(AX*4), Y11
	VMOVDQA Y12, Y9
	MOVQ AX, CX
	ANDQ $-8, CX

block:
	VPSUBD (R8)(CX*4), Y10, Y0
	VPSUBD (R9)(CX*4), Y11, Y1
	VPMULLD Y0, Y1, Y0
	VMOVDQU (DI)(CX*4), Y2
	VPSUBD Y0, Y2, Y2
	VMOVDQU Y2, (DI)(CX*4)
	VPCMPGTD (SI)(CX*4), Y14, Y3
	VPCMPGTD Y2, Y13, Y4
	VPOR Y3, Y4, Y3
	VPBLENDVB Y3, Y2, Y12, Y2
	VPMAXSD (R10)(CX*4), Y2, Y2
	VPMINSD Y2, Y9, Y9
	ADDQ $8, CX
	CMPQ CX, DX
	JLT  block

	VMOVDQU Y9, (R11)
	VPMINSD Y9, Y15, Y15
	ADDQ $32, R11
	LEAQ (DI)(DX*4), DI
	LEAQ (SI)(DX*4), SI
	INCQ AX
	CMPQ AX, R12
	JLT  row

	// Spread the least value over all lanes, and find the first row that has it.
	VPERM2I128 $1, Y15, Y15, Y0
	VPMINSD Y0, Y15, Y15
	VPSHUFD $0x4e, Y15, Y0
	VPMINSD Y0, Y15, Y15
	VPSHUFD $0xb1, Y15, Y0
	VPMINSD Y0, Y15, Y15
	MOVQ least+40(FP), R11
	MOVQ $-1, AX

find:
	INCQ AX
	VPCMPEQD (R11), Y15, Y0
	ADDQ $32, R11
	VPTEST Y0, Y0
	JEQ  find

	MOVQ AX, row+72(FP)
	VMOVD X15, AX
	MOVL AX, value+80(FP)
	VZEROUPPER
	RET

// func rankOneAVX2(table, u, w *int32, rows, stride int)
TEXT ·rankOneAVX2(SB), NOSPLIT, $0-40
	MOVQ table+0(FP), DI
	MOVQ u+8(FP), R8
	MOVQ w+16(FP), R9
	MOVQ rows+24(FP), R12
	MOVQ stride+32(FP), DX

row:
	VPBROADCASTD (R8), Y1
	XORQ CX, CX

block:
	VPMULLD (R9)(CX*4), Y1, Y0
	VPADDD (DI)(CX*4), Y0, Y0
	VMOVDQU Y0, (DI)(CX*4)
	ADDQ $8, CX
	CMPQ CX, DX
	JLT  block

	LEAQ (DI)(DX*4), DI
	ADDQ $4, R8
	DECQ R12
	JNE  row
	VZEROUPPER
	RET
