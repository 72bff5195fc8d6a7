const shared = {
	testEnvironment: 'node',
	transform: { '\\.ts$': 'ts-jest' },
	roots: ['<rootDir>/test'],
};

module.exports = {
	projects: [
		{
			...shared,
			displayName: 'engine',
			testMatch: ['**/*.test.ts'],
			setupFilesAfterEnv: ['<rootDir>/test/support/setup.ts'],
		},
		{
			...shared,
			displayName: 'e2e',
			testMatch: ['**/*.e2e.ts'],
			globalSetup: '<rootDir>/test/e2e/prepare.ts',
		},
	],
};
