#version 330 core

out vec4 result;

void main() { result = vec4(0.15, 0.17, 0.23, 0.0); }
