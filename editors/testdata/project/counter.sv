// Counts the edges of a clock.
module counter (input logic clock, output logic [3:0] count);
    always_ff @(posedge clock) count <= count + 1;
endmodule
